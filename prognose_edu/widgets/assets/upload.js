// The browser's half of upload_button.py. It offers a file, and sends each part that Python asks for.

function asBase64(blob) {
  return new Promise((resolve, reject) => {
    const reader = new FileReader();
    reader.onload = () => resolve(reader.result.slice(reader.result.lastIndexOf(",") + 1));
    reader.onerror = () => reject(reader.error);
    reader.readAsDataURL(blob);
  });
}

function render({ model, el }) {
  const [button, input, status] = ["button", "input", "span"].map((tag) =>
    document.createElement(tag),
  );
  button.className = "jupyter-widgets jupyter-button widget-button";
  button.style.width = "auto";
  button.textContent = model.get("label");
  input.type = "file";
  input.style.display = "none";
  status.setAttribute("role", "status");
  el.classList.add("pe-upload");
  el.append(button, input, status);

  let file, transfer;
  button.addEventListener("click", () => input.click());
  input.addEventListener("change", () => {
    if (!input.files.length) return;
    file = input.files[0];
    transfer = Math.random().toString(36);
    input.value = ""; // or choosing the same file again would be no change
    status.textContent = " Waiting for Python… ";
    model.send({ kind: "offer", transfer, name: file.name, size: file.size });
  });

  async function answer(message) {
    if (message.kind === "scroll") return el.scrollIntoView({ block: "nearest" });
    if (message.transfer !== transfer) return; // for an earlier file, or for another view
    if (message.kind === "done") {
      status.textContent = "";
      return;
    }
    const { start, end } = message;
    const share = Math.floor((100 * start) / file.size);
    status.textContent = end < file.size ? ` Sending, ${share} % ` : " Reading… ";
    try {
      const data = await asBase64(file.slice(start, end));
      model.send({ kind: "part", transfer: message.transfer, data });
    } catch {
      model.send({ kind: "unreadable", transfer: message.transfer });
    }
  }
  model.on("msg:custom", answer);
  return () => model.off("msg:custom", answer);
}

export default { render };
