import { afterEach, describe, expect, it, vi } from "vitest";
import { declareCases } from "./cases.js";

declareCases({ afterEach, describe, expect, it, timers: vi });
