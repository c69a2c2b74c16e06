// Starts the page, says why if it cannot, and hands over to a new version when the user asks.

/** Longer than the page ever waits before it writes its state to the address bar, in milliseconds. */
const PAUSE = 600;

/** @param {"needs-wasm" | "not-loaded"} id */
function fail(id) {
  document.querySelectorAll("#loading > div").forEach((message) => message.toggleAttribute("hidden", message.id !== id));
}

/** @param {Element} button */
async function workOffline(button) {
  const workers = navigator.serviceWorker;
  const registration = await workers.register("./offline.js");
  const offer = () => {
    // The first version needs no leave to take over.
    if (registration.waiting && workers.controller) {
      button.addEventListener("click", () => registration.waiting?.postMessage("take over"));
      document.body.append(button);
    }
  };
  const watch = () => registration.installing?.addEventListener("statechange", offer);
  registration.addEventListener("updatefound", watch);
  watch();
  offer();
}

/** An old page must not go on with new files. The address holds all its work. */
function reloadOnTakeOver() {
  let controller = navigator.serviceWorker?.controller;
  navigator.serviceWorker?.addEventListener("controllerchange", () => {
    if (controller) setTimeout(() => location.reload(), PAUSE);
    controller = navigator.serviceWorker.controller;
  });
}

/**
 * The page calls this. A drop can be looked into only during its event, so that much cannot wait for the import.
 * @param {DataTransfer | Iterable<File> | null} from
 * @param {number} mostBytes
 */
async function gatherFiles(from, mostBytes) {
  const items = from instanceof DataTransfer ? [...from.items].flatMap((item) => item.webkitGetAsEntry() ?? item.getAsFile() ?? []) : from && [...from];
  const files = await import("./files.js");
  return items ? files.read(items, mostBytes) : files.site();
}

const { script = "", wasm } = /** @type {HTMLElement} */ (document.querySelector("script[data-wasm]")).dataset;
/** @type {Worker | undefined} */
let spare;

/** The page calls this too. The first worker starts while the page's module is still on its way. */
function newWorker() {
  const worker = spare ?? new Worker("worker.js", { type: "module" });
  spare = undefined;
  return worker;
}
Object.assign(globalThis, { gatherFiles, newWorker });

/** On a slow line, the download for offline use would hold up what the first result needs. */
async function firstResult() {
  while (!document.querySelector("main[aria-busy=false]")) await new Promise((resolve) => setTimeout(resolve, PAUSE));
}

async function start() {
  spare = newWorker();
  spare.addEventListener("error", () => (spare = undefined));
  spare.postMessage([script]);
  // Only the published site has it.
  const update = document.querySelector("template")?.content.querySelector("#update");
  /** @type {{ default: (options: { module_or_path?: string }) => Promise<unknown> }} */
  const bindings = await import(new URL(script, location.href).href);
  await bindings.default({ module_or_path: wasm });
  // Without a service worker the page still works, though only online.
  try {
    reloadOnTakeOver();
    await firstResult();
    if (update && window.top === window && !document.querySelector("script[data-sheet]")) await workOffline(update);
  } catch (error) {
    console.info(error);
  }
}

if (typeof WebAssembly === "object") start().catch(() => fail("not-loaded"));
else fail("needs-wasm");
