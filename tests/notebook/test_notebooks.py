"""The shipped notebooks under nbclient. `alg test` must accept what Jupyter saves, and Jupyter what it blesses."""

import os
import subprocess
import tempfile
import unittest
from pathlib import Path

import nbformat
from nbclient import NotebookClient

NOTEBOOKS = sorted((Path(__file__).parents[2] / "notebooks").glob("*.ipynb"))


def alg_test(*args: str | Path) -> None:
    subprocess.run([os.environ["ALG"], "test", *args], check=True, stdout=subprocess.DEVNULL)


class Notebooks(unittest.TestCase):
    def test_they_run_and_round_trip(self) -> None:
        self.assertGreaterEqual(len(NOTEBOOKS), 2)
        for shipped in NOTEBOOKS:
            with self.subTest(shipped.name), tempfile.TemporaryDirectory() as folder:
                copy = Path(folder) / shipped.name
                notebook = nbformat.read(shipped, as_version=4)  # type: ignore[no-untyped-call]
                NotebookClient(notebook, timeout=120, resources={"metadata": {"path": folder}}).execute()
                nbformat.write(notebook, copy)  # type: ignore[no-untyped-call]
                alg_test(copy)

                for cell in notebook.cells:
                    if cell.cell_type == "code":
                        cell.update(outputs=[], execution_count=None)
                nbformat.write(notebook, copy)  # type: ignore[no-untyped-call]
                alg_test("--bless", copy)
                blessed = nbformat.read(copy, as_version=4)  # type: ignore[no-untyped-call]
                nbformat.validate(blessed)
                self.assertTrue(any(cell.get("outputs") for cell in blessed.cells))
                self.assertEqual(nbformat.writes(blessed) + "\n", copy.read_text())  # type: ignore[no-untyped-call]
