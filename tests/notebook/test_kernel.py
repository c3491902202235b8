"""The kernel as a notebook's user meets it, through jupyter_client."""

import os
import signal
import tempfile
import time
import unittest
from functools import partial
from typing import Any
from xml.etree import ElementTree

import zmq
from jupyter_client.blocking.client import BlockingKernelClient
from jupyter_client.manager import KernelManager
from jupyter_client.session import Session

Json = dict[str, Any]
PATIENCE = 60
HOSTILE = r"<script>alert(1)</script> $a$ \\(b\\)"


class Kernel(unittest.TestCase):
    manager: KernelManager
    client: BlockingKernelClient

    def start(self, **settings: str) -> None:
        self.manager = KernelManager(kernel_name="alg", **settings)
        self.manager.start_kernel()
        self.addCleanup(self.manager.shutdown_kernel, now=True)
        self.client = self.manager.blocking_client()
        self.client.start_channels()
        self.addCleanup(self.client.stop_channels)
        self.client.wait_for_ready(timeout=PATIENCE)

    def outputs(self, request: str) -> list[Json]:
        """The outputs of a request, each with its `type`."""
        found: list[Json] = []
        while True:
            message = self.client.get_iopub_msg(timeout=PATIENCE)
            if message["parent_header"].get("msg_id") != request:
                continue
            if message["content"].get("execution_state") == "idle":
                return found
            if message["msg_type"] not in ("status", "execute_input"):
                found.append({"type": message["msg_type"], **message["content"]})

    def reply(self, request: str) -> Json:
        while (message := self.client.get_shell_msg(timeout=PATIENCE))["parent_header"]["msg_id"] != request:
            pass
        return dict(message["content"])

    def cell(self, code: str) -> list[Json]:
        return self.outputs(self.client.execute(code))

    def value(self, code: str) -> str:
        return str(self.cell(code)[-1]["data"]["text/plain"])

    def begin_endless_loop(self) -> str:
        request = self.client.execute('print("begun")\nwhile true {}')
        while self.client.get_iopub_msg(timeout=PATIENCE)["content"].get("text") != "begun\n":
            pass
        return str(request)


class Cells(Kernel):
    def setUp(self) -> None:
        self.start()

    def test_a_result_is_typeset_with_its_ring(self) -> None:
        [result] = self.cell("ring P = Z[x]\n(x + 1)^2/2")
        self.assertEqual(result["data"]["text/plain"], "1/2*x^2 + x + 1/2 : Q[x]")
        self.assertRegex(result["data"]["text/latex"], r"^\$.*\\frac\{1\}\{2\} x\^\{2\}.*\\mathbb\{Q\}.*\$$")

    def test_show_and_print_stay_in_order_on_all_threads(self) -> None:
        outputs = self.cell("let _ = par_map([k for k in 0..40], |k| { print(k); show(k/1); k })")
        texts = [output.get("text") or output["data"]["text/plain"] for output in outputs]
        self.assertEqual(texts, [text for k in range(40) for text in (f"{k}\n", f"{k} : Q")])

    def test_a_race_has_its_table_and_plot_and_names_stay_text(self) -> None:
        table, plot = self.cell(f'use lab\nlab.race([10, 20, 40], |n| n, [("{HOSTILE}", |n| n^2), ("b", |n| n*n)])')
        as_xml = table["data"]["text/html"].replace("<br>", "<br/>")
        page = ElementTree.fromstring(f"<div>{as_xml}</div>")
        name = HOSTILE.replace("\\\\", "\\")
        self.assertEqual(["".join(cell.itertext()) for cell in page.iter("th")], ["size", name, "b"])
        self.assertEqual([row[0].text for row in page.iter("tr")][1:4], ["10", "20", "40"])
        self.assertFalse([text for text in page.itertext() if len(text) > 1 and ("$" in text or "\\" in text)])
        self.assertRegex(plot["data"]["text/html"], r"^<img [^<>$\\]*>$")
        self.assertIn(name, "".join(ElementTree.fromstring(plot["data"]["image/svg+xml"]).itertext()))

    def test_strings_are_not_typeset(self) -> None:
        for code in (f'"{HOSTILE}"', f'[(1/2, "{HOSTILE}")]', f'show("{HOSTILE}")'):
            self.assertEqual(list(self.cell(code)[0]["data"]), ["text/plain"])

    def test_huge_output_is_abbreviated(self) -> None:
        [result] = self.cell("10^(10^6)")
        self.assertLess(len(str(result)), 2000)
        self.assertIn("1000001 characters", result["data"]["text/plain"])
        for flood in ("print(k)", "show(k)"):
            outputs = self.cell(f'for k in 0..200000 {{ {flood} }}\nprint("end")')
            self.assertLess(len(outputs), 1000)
            self.assertLess(len(str(outputs)), 500_000)
            self.assertTrue(outputs[-1]["text"].endswith("end\n"))
        self.assertLess(len(str(self.cell("error(str(10^(10^6)))"))), 5000)

    def test_an_error_shows_its_source_in_an_earlier_cell(self) -> None:
        self.cell("fn inverse(n: Z) -> Q { 1/n }")
        [error] = self.cell("inverse(0)")
        self.assertEqual(error["evalue"], "division by zero")
        for part in ("<cell 1>:1:", "fn inverse(n: Z)", "called at <cell 2>:1:1"):
            self.assertIn(part, "\n".join(error["traceback"]))

    def test_an_error_aborts_the_queued_cells_only(self) -> None:
        slow_failure = "let start = clock()\nwhile clock() < start + 1 {}\n1 // 0"
        requests = [self.client.execute(code) for code in (slow_failure, "let late = 1")]
        self.assertEqual([self.reply(request)["status"] for request in requests], ["error", "aborted"])
        self.assertEqual(self.value("2 + 2"), "4 : Z")
        self.assertEqual(self.cell("late")[0]["type"], "error")

    def test_an_interrupt_keeps_the_definitions(self) -> None:
        self.cell("let kept = 41")
        for interrupt in (partial(self.manager.interrupt_kernel), partial(self.manager.signal_kernel, signal.SIGINT)):
            request = self.begin_endless_loop()
            interrupt()
            self.assertEqual(self.outputs(request)[-1]["evalue"], "interrupted")
            # One that finds nothing to stop does no harm.
            interrupt()
            time.sleep(1)
            self.assertEqual(self.value("kept + 1"), "42 : Z")

    def test_completion_and_inspection_count_characters(self) -> None:
        self.cell("ring P = GF(7)[x]\n## Twice the number.\nfn doubled(n: Z) -> Z { 2*n }")
        code = 'print("é😀", doubl)'
        reply = self.reply(self.client.complete(code, len(code) - 1))
        self.assertEqual((reply["matches"], reply["cursor_start"], reply["cursor_end"]), (["doubled"], 12, 17))
        for code, said in (('("😀", x', "GF(7)[x]"), ("doubled", "Twice the number."), ("xgcd(f(1), ", "xgcd")):
            self.assertIn(said, self.reply(self.client.inspect(code))["data"]["text/plain"])
        self.assertFalse(self.reply(self.client.inspect("nowhere"))["found"])
        self.assertIn("Twice the number.", self.value("?doubled"))

    def test_a_silent_request_leaves_no_trace(self) -> None:
        self.cell("5")
        request = self.client.execute("print(1); 7", silent=True, user_expressions={"a": "ans + 1", "b": "1 // 0"})
        reply = self.reply(request)
        self.assertEqual((self.outputs(request), reply["execution_count"]), ([], 1))
        self.assertEqual(reply["user_expressions"]["a"]["data"]["text/plain"], "6 : Z")
        self.assertEqual(reply["user_expressions"]["b"]["status"], "error")


class Connection(Kernel):
    def connect(self, kind: int, port: int) -> "zmq.Socket[bytes]":
        socket: zmq.Socket[bytes] = zmq.Context.instance().socket(kind)
        self.addCleanup(socket.close, linger=0)
        socket.rcvtimeo = 1000 * PATIENCE
        socket.connect(f"tcp://127.0.0.1:{port}")
        return socket

    def test_a_bad_signature_or_a_replay_is_ignored(self) -> None:
        self.start()
        self.cell("var runs = 0")
        shell, own = self.connect(zmq.DEALER, self.manager.shell_port), self.client.session
        count = {"code": "runs += 1"}
        for key in (b"wrong", b""):
            Session(key=key).send(shell, "execute_request", count)
            Session(key=key).send(shell, "shutdown_request", {"restart": False})
        shell.send_multipart([b"<IDS|MSG>", b"too few"])
        signed = own.serialize(own.msg("execute_request", count))
        shell.send_multipart(signed)
        shell.send_multipart(signed)
        own.send(shell, "execute_request", {"code": 5})
        replies = [own.recv(shell, mode=0)[1] or {} for _ in range(2)]
        self.assertEqual([reply["content"]["status"] for reply in replies], ["ok", "error"])
        self.assertEqual(self.value("runs"), "1 : Z")

    def test_it_binds_where_the_connection_file_says(self) -> None:
        self.start()
        with open("/proc/net/tcp") as table:
            listening = [row[1] for row in map(str.split, table) if row[3] == "0A"]
        for name in ("shell", "iopub", "stdin", "control", "hb"):
            port = f":{getattr(self.manager, f'{name}_port'):04X}"
            self.assertEqual([address for address in listening if address.endswith(port)], [f"0100007F{port}"])

    def test_it_serves_local_sockets(self) -> None:
        folder = self.enterContext(tempfile.TemporaryDirectory())
        self.start(transport="ipc", ip=os.path.join(folder, "kernel"))
        self.assertEqual(self.value("6*7"), "42 : Z")

    def test_a_busy_kernel_beats_and_shuts_down(self) -> None:
        self.start()
        self.begin_endless_loop()
        heart = self.connect(zmq.REQ, self.manager.hb_port)
        heart.send(b"ping")
        self.assertEqual(heart.recv(), b"ping")
        self.client.shutdown()
        self.assertEqual(self.client.get_control_msg(timeout=PATIENCE)["msg_type"], "shutdown_reply")
        deadline = time.monotonic() + PATIENCE
        while self.manager.is_alive():
            self.assertLess(time.monotonic(), deadline)
            time.sleep(0.05)
