//! The calls between this module and JavaScript. Its other half is `page/engine.ts`.

#![allow(unsafe_code, reason = "text crosses as a pointer and a length")]

use serde_json::{Value, json};

#[link(wasm_import_module = "page")]
unsafe extern "C" {
    /// Copies the pending request to `start`.
    fn take_request(start: *mut u8, length: usize);
    fn take_event(start: *const u8, length: usize);
    pub safe fn seconds() -> f64;
}

/// Serves the pending request, which has `length` bytes.
// SAFETY: nothing else in the module has this name.
#[unsafe(no_mangle)]
extern "C" fn alg_serve(length: usize) {
    std::panic::set_hook(Box::new(|panic| emit(&json!({ "kind": "crash", "message": panic.to_string() }))));
    let mut request = vec![0; length];
    // SAFETY: JavaScript writes at most `length` bytes, and the vector has as many.
    unsafe { take_request(request.as_mut_ptr(), length) };
    crate::serve(&serde_json::from_slice(&request).unwrap_or_default());
}

pub fn emit(event: &Value) {
    let text = event.to_string();
    // SAFETY: JavaScript only reads these bytes, and has copied them by the time that it returns.
    unsafe { take_event(text.as_ptr(), text.len()) };
}
