import { afterEach, describe, expect, it, jest } from "@jest/globals";
import { declareCases } from "./cases.js";

declareCases({ afterEach, describe, expect, it, timers: jest });
