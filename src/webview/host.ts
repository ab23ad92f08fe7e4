interface Api {
  postMessage(message: unknown): void;
  setState(state: unknown): void;
}

declare function acquireVsCodeApi(): Api;

const api = acquireVsCodeApi();

/** Listens to the extension, and gives the way to write to it. */
// eslint-disable-next-line @typescript-eslint/no-unnecessary-type-parameters -- they name the protocol
export function connect<In, Out>(receive: (message: In) => void): (message: Out) => void {
  window.addEventListener('message', ({ data }: MessageEvent<In>) => receive(data));
  return (message) => api.postMessage(message);
}

/** VS Code hands this to the extension when it brings the page back after a restart. */
export function keepState(state: unknown): void {
  api.setState(state);
}
