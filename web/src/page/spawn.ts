// Starts workers. `boot.ts` starts the first one before the page's large script is parsed.

declare global {
  interface Window {
    earlyWorker?: Worker;
  }
}

const embedded = (id: string) => document.getElementById(id)?.textContent ?? "";
let script: string | undefined;

/** A worker that has been given the language. */
export function spawn(): Worker {
  let worker = window.earlyWorker;
  delete window.earlyWorker;
  if (!worker) {
    script ??= URL.createObjectURL(new Blob([embedded("worker")], { type: "text/javascript" }));
    worker = new Worker(script);
    worker.postMessage(embedded("language"));
  }
  return worker;
}
