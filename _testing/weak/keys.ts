import { Item } from "./weak_map_contract.ts";

/** A key that never equals its own copy: its getter makes a new instance. */
export const unstableKey: object = {
  get item() {
    return new Item(0);
  },
};
