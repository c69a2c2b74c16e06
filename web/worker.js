// The page sends the module, compiled unless that has failed, and after it a first job.
// Before that it may name the script alone, to have it loaded in time.

/** @type {Uint8Array[]} */
const jobs = [];

/** @param {MessageEvent<Uint8Array | [string, WebAssembly.Module | string | undefined]>} event */
async function start({ data }) {
  if (!Array.isArray(data)) return void jobs.push(data);
  const [script, module] = data;
  try {
    /** @type {{ default: (options: { module_or_path: WebAssembly.Module | string }) => Promise<unknown> }} */
    const bindings = await import(script);
    if (!module) return;
    await bindings.default({ module_or_path: module });
    self.removeEventListener("message", start);
    jobs.forEach((data) => self.dispatchEvent(new MessageEvent("message", { data })));
  } catch (error) {
    // A rejected promise would not reach the page, but a reported error does.
    if (module) reportError(error);
  }
}
self.addEventListener("message", start);
