// The class that `ValueObject` and `ScalarValue` build on. Each of its subclasses
// gets a blueprint, and so a pool, when it is first used.

import { assertFunction, wrongType } from "../../core/_checks/assert.ts";
import { makeField } from "../_fields/make_field.ts";
import { Blueprint, type Declaration } from "./blueprint.ts";
import { type Class, Instances } from "./instances.ts";
import { addValueClass, valueClassOf } from "./value_classes.ts";

/** @internal */
export interface BaseClass {
  Base: Class;
  /** The blueprint of `type`, which must be `Base` or extend it. */
  blueprintOf(type: unknown): Blueprint;
}

/** Checks a declaration where it is written, and makes its class. */
export function baseClass(declaration: Declaration): BaseClass {
  const { types, isScalar, normalize, revivers } = declaration;
  if (normalize !== undefined) assertFunction(normalize, "normalize");
  const fields = Object.entries(types).map(([name, type]) =>
    makeField(name, type, revivers.get(name))
  );
  const blueprints = new WeakMap<object, Blueprint>();
  // Nearly every base class has one subclass, which this finds more quickly.
  let lastUsed: Blueprint | undefined;

  function blueprintOf(type: unknown): Blueprint {
    if (lastUsed !== undefined && lastUsed.type === type) return lastUsed;
    lastUsed = blueprints.get(type as object) ?? addBlueprint(type);
    return lastUsed;
  }

  function addBlueprint(type: unknown): Blueprint {
    if (valueClassOf(type)?.base !== Value) {
      throw wrongType("make a value object", type, "its class as `this`");
    }
    const blueprint = new Blueprint(type as Class, declaration);
    blueprints.set(type as Class, blueprint);
    return blueprint;
  }

  class Value {
    constructor() {
      Instances.initialize(this, new.target);
    }
    static of(input: unknown): object {
      return blueprintOf(this).of(input);
    }
    static fromJSON(json: unknown): object {
      return blueprintOf(this).fromJSON(json);
    }
    toJSON(): unknown {
      return blueprintOf(this.constructor).toJSON(this, "fields");
    }
  }

  addValueClass({ base: Value, types, isScalar, blueprintOf });
  if (fields.some((field) => field.copy)) printGetters(Value.prototype);
  return { Base: Value, blueprintOf };
}

/** Adds `methods` to `target` as a class would, so that they are not enumerable. */
export function defineMethods(target: object, methods: object): void {
  for (const name of Reflect.ownKeys(methods)) {
    const value = methods[name as keyof object];
    Object.defineProperty(target, name, {
      value,
      configurable: true,
      writable: true,
    });
  }
}

/** Makes `console.log` show the value of each field, where it would show `[Getter]`. */
function printGetters(prototype: object): void {
  defineMethods(prototype, {
    // The console prints this stand-in, and so still minds depth and cycles.
    [Symbol.for("nodejs.util.inspect.custom")](): object {
      const { name } = this.constructor;
      // A class takes its name from the key that it is written under.
      const StandIn = { [name]: class {} }[name]!;
      return Object.assign(new StandIn(), this);
    },
  });
}
