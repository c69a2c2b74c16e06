// The page sends a module that is compiled already if it has one, so a new worker starts without a download.
// A message with no module only has the script loaded ahead of time.

/** @param {MessageEvent<[string, WebAssembly.Module | string | undefined]>} event */
async function start({ data: [script, module] }) {
  if (module) self.removeEventListener("message", start);
  try {
    /** @type {{ default: (options: { module_or_path: WebAssembly.Module | string }) => Promise<unknown> }} */
    const bindings = await import(script);
    if (module) await bindings.default({ module_or_path: module });
  } catch (error) {
    // A rejected promise would not reach the page, but a reported error does.
    if (module) reportError(error);
  }
}
self.addEventListener("message", start);
