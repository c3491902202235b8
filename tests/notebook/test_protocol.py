"""Jupyter's own conformance suite."""

import jupyter_kernel_test  # type: ignore[import-untyped]


class Conformance(jupyter_kernel_test.KernelTests):  # type: ignore[misc]
    kernel_name = "alg"
    language_name = "alg"
    file_extension = ".alg"
    code_hello_world = 'print("hello, world")'
    code_stderr = 'write_file("/dev/stderr", "careful")'
    code_generate_error = "1 // 0"
    code_inspect_sample = "gcd"

    def setUp(self) -> None:
        self.completion_samples = [{"text": "is_prim", "matches": ["is_prime"]}]
        self.complete_code_samples = ["1", "print(1)", "fn f(n: Z) -> Z {\n n\n}", "?gcd"]
        self.incomplete_code_samples = ["1 +", "for k in 0..3 {", "print(1,"]
        self.invalid_code_samples = ["let = 3", "1 +* 2"]
        self.code_execute_result = [
            {"code": "6*7", "result": "42 : Z"},
            {"code": "ring P = GF(7)[x]\n(x + 1)^7", "result": "x^7 + 1 : GF(7)[x]"},
        ]
        self.code_display_data = [{"code": "show(1/2)", "mime": "text/latex"}]
