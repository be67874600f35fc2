/**
 * A subclass of this adds its private fields to the object that it is given.
 * Nothing else can see such a field, and unlike an entry in a `WeakMap` it costs the
 * garbage collector nothing.
 */
export class Adopter {
  constructor(target: object) {
    return target;
  }
}
