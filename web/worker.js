// The page sends a module that is compiled already if it has one, so a new worker starts without a download.
self.addEventListener(
  "message",
  /** @param {MessageEvent<[string, WebAssembly.Module | string]>} event */
  async ({ data: [script, module] }) => {
    try {
      /** @type {{ default: (options: { module_or_path: WebAssembly.Module | string }) => Promise<unknown> }} */
      const bindings = await import(script);
      await bindings.default({ module_or_path: module });
    } catch (error) {
      // A rejected promise would not reach the page, but a reported error does.
      reportError(error);
    }
  },
  { once: true },
);
