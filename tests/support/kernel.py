"""A kernel of another environment, spoken to as a notebook's page does."""

import json
import os
from contextlib import contextmanager

from jupyter_client import KernelManager
from jupyter_client.kernelspec import KernelSpecManager

PATIENCE = 300


class Kernel:
    """`widgets` has the state of each widget by its id, as the page would know it."""

    def __init__(self, client):
        self.client, self.widgets = client, {}

    def run(self, code):
        """Run a cell, and return its outputs as the contents of their messages."""
        return self._outputs(self.client.execute(code, allow_stdin=False))

    def change(self, widget, **state):
        """Report that the user has changed a widget."""
        return self._tell(widget, {"method": "update", "state": state, "buffer_paths": []})

    def send(self, widget, **content):
        """Send a widget a message of its own kind."""
        return self._tell(widget, {"method": "custom", "content": content})

    def _tell(self, widget, data):
        message = self.client.session.msg("comm_msg", {"comm_id": widget, "data": data})
        self.client.shell_channel.send(message)
        return self._outputs(message["header"]["msg_id"])

    def parts(self, widget):
        """The ids of a widget and of all that it holds."""
        yield widget
        for child in self.widgets[widget].get("children", []):
            yield from self.parts(child.removeprefix("IPY_MODEL_"))

    def _outputs(self, request):
        """IPython reports an error in displaying a value too, though the cell then succeeds."""
        outputs, errors = [], []
        while True:
            message = self.client.get_iopub_msg(timeout=PATIENCE)
            kind, content = message["msg_type"], message["content"]
            if kind in ("comm_open", "comm_msg") and "state" in (data := content["data"]):
                state = self.widgets.setdefault(content["comm_id"], {})
                state.update(data["state"])
                for path, buffer in zip(data["buffer_paths"], message["buffers"], strict=True):
                    state[path[0]] = bytes(buffer)
            elif kind == "error":
                errors += content["traceback"]
            elif kind in ("stream", "display_data", "execute_result"):
                outputs.append(content)
            idle = content.get("execution_state") == "idle"
            if idle and message["parent_header"].get("msg_id") == request:
                assert not errors, "\n".join(errors)
                return outputs


@contextmanager
def kernel_of(python, home):
    """Start it in `home`, where it sees neither the checkout nor the user's settings."""
    (home / "kernels/other").mkdir(parents=True)
    command = [str(python), "-m", "ipykernel_launcher", "-f", "{connection_file}"]
    spec = {"argv": command, "display_name": "Other", "language": "python"}
    (home / "kernels/other/kernel.json").write_text(json.dumps(spec))
    specs = KernelSpecManager(kernel_dirs=[str(home / "kernels")])
    manager = KernelManager(kernel_name="other", kernel_spec_manager=specs)
    environment = os.environ | {"IPYTHONDIR": str(home / "ipython")}
    for name in ("MPLBACKEND", "PYTHONPATH", "PYTHONDONTWRITEBYTECODE"):
        environment.pop(name, None)
    manager.start_kernel(cwd=str(home), env=environment)
    client = manager.client()
    try:
        client.start_channels()
        client.wait_for_ready(PATIENCE)
        yield Kernel(client)
    finally:
        client.stop_channels()
        manager.shutdown_kernel(now=True)
