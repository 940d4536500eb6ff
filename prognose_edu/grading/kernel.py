"""The kernel for students' code: silent, and on Linux with a bound on its memory."""

import gc
import os
import sys
from typing import Any

from prognose_edu.grading.environment import activate

MEMORY_BYTES = 2 * 2**30


def launch() -> None:
    # Nobody debugs here, and the debugger is slow to load.
    sys.modules["debugpy"] = None  # type: ignore[assignment]
    import zmq
    from ipykernel.ipkernel import IPythonKernel
    from ipykernel.kernelapp import IPKernelApp
    from ipykernel.zmqshell import ZMQInteractiveShell
    from IPython.core.error import StdinNotImplementedError, UsageError
    from traitlets import Type

    lacking = (ImportError, OSError, StdinNotImplementedError)

    class Shell(ZMQInteractiveShell):
        """Goes on past what the student has and the grader lacks: packages, files, a keyboard."""

        passed_over: tuple[type[Exception], ...] = lacking

        async def run_code(self, code_obj: Any, result: Any = None, **options: Any) -> Any:
            """IPython calls this for each statement of a cell, until one has failed."""
            failed = await super().run_code(code_obj, result, **options)  # type: ignore[no-untyped-call]
            if failed and result and isinstance(result.error_in_exec, self.passed_over):
                # From now on, names and magics may be missing for that reason.
                self.passed_over = (*lacking, NameError, UsageError)
                result.error_in_exec, failed = None, False
            return failed

        def enable_matplotlib(self, gui: Any = None) -> Any:
            return super().enable_matplotlib("inline")  # type: ignore[no-untyped-call]

        def init_magics(self) -> None:
            super().init_magics()  # type: ignore[no-untyped-call]
            for name in "conda", "mamba", "micromamba":
                self.register_magic_function(lambda line: None, magic_name=name)

    class Kernel(IPythonKernel):
        shell_class = Type(Shell)

    class App(IPKernelApp):
        def init_iopub(self, context: Any) -> None:
            """Queue any amount of output. Otherwise some is dropped while the grader is held up."""
            context.setsockopt(zmq.SNDHWM, 0)
            super().init_iopub(context)  # type: ignore[no-untyped-call]

    App.launch_instance(kernel_class=Kernel)


if __name__ == "__main__":
    if sys.platform == "linux":
        import resource

        _, most = resource.getrlimit(resource.RLIMIT_DATA)
        bound = MEMORY_BYTES if most == resource.RLIM_INFINITY else min(most, MEMORY_BYTES)
        resource.setrlimit(resource.RLIMIT_DATA, (bound, bound))
    for stream in (1, 2):
        os.dup2(os.open(os.devnull, os.O_WRONLY), stream)
    gc.set_threshold(100_000)  # most of a kernel's short life is imports, which leave no garbage
    activate()
    launch()
