// Gives Node.js the globals of a browser. Import it before React and Zustand.

import { Window } from "happy-dom";

const page = new Window();
const globals = {
  window: page,
  document: page.document,
  navigator: page.navigator,
  localStorage: page.localStorage,
  IS_REACT_ACT_ENVIRONMENT: true,
};
for (const [name, value] of Object.entries(globals)) {
  Object.defineProperty(globalThis, name, { value, configurable: true });
}
