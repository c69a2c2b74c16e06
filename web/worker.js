// The page sends the address of a worker's script, and then its module: compiled, unless that has failed.

/** @returns {Promise<string | WebAssembly.Module>} */
const next = () => new Promise((resolve) => self.addEventListener("message", (event) => resolve(/** @type {MessageEvent} */ (event).data), { once: true }));

async function start() {
  const script = String(await next());
  /** @type {[{ default: (options: { module_or_path: WebAssembly.Module | string }) => Promise<unknown> }, string | WebAssembly.Module]} */
  const [bindings, module] = await Promise.all([import(script), next()]);
  await bindings.default({ module_or_path: module });
}

// A rejected promise would not reach the page, but a reported error does.
start().catch(reportError);
