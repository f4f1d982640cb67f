import { spawn } from "./spawn.ts";

window.earlyWorker = spawn();
