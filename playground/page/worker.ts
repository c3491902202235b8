// Computes apart from the page, which stays responsive and can end this worker at any time.

import { serve } from "./engine";
import type { Job } from "./protocol";

addEventListener("message", ({ data: { module, request } }: MessageEvent<Job>) => {
  serve(module, request, (event) => postMessage(event));
  postMessage(null);
});
