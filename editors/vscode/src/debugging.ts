// Debugs a file by starting lam --dap, and connecting VS Code to the port that it names.
import { ChildProcess, spawn } from "node:child_process";
import { dirname } from "node:path";
import {
  debug,
  DebugAdapterDescriptorFactory,
  DebugAdapterServer,
  DebugConfigurationProvider,
  DebugSession,
} from "vscode";

const LOOPBACK = "127.0.0.1";
const LISTENING = /\[Graal DAP\].*listening on .*:(\d+)\r?\n/;

/** Fills in what a configuration lacks, so that F5 needs no launch.json. */
export const currentFile: DebugConfigurationProvider = {
  resolveDebugConfiguration: (_, given) => ({
    program: "${file}",
    ...given,
    type: "lam",
    name: given.name ?? "lam",
    request: given.request ?? "launch",
  }),
};

export class Debugger implements DebugAdapterDescriptorFactory {
  private readonly running = new Map<string, ChildProcess>();

  constructor(private readonly command: string) {}

  createDebugAdapterDescriptor(session: DebugSession): Promise<DebugAdapterServer> {
    const { program, args = [], noDebug } = session.configuration;
    const options = [`--dap=${LOOPBACK}:0`, `--dap.Suspend=${!noDebug}`];
    const lam = spawn(this.command, [...options, program, ...args], {
      cwd: session.workspaceFolder?.uri.fsPath ?? dirname(program),
      stdio: ["ignore", "pipe", "pipe"],
    });
    this.running.set(session.id, lam);
    return new Promise((resolve, reject) => {
      // What lam says before it listens explains a failed start. All that follows is the run's.
      let before: string | undefined = "";
      const take = (text: string) => {
        if (before === undefined) {
          debug.activeDebugConsole.append(text);
          return;
        }
        before += text;
        const port = LISTENING.exec(before)?.[1];
        if (port) {
          debug.activeDebugConsole.append(before);
          before = undefined;
          resolve(new DebugAdapterServer(Number(port), LOOPBACK));
        }
      };
      lam.stdout.setEncoding("utf8").on("data", take);
      lam.stderr.setEncoding("utf8").on("data", take);
      lam.on("error", reject);
      lam.on("close", () => {
        this.running.delete(session.id);
        reject(new Error(before));
      });
    });
  }

  /** A run that has ended gets a moment to print its costs. One that was stopped would go on. */
  stop(session: DebugSession): void {
    const GRACE_MILLISECONDS = 2000;
    setTimeout(() => this.running.get(session.id)?.kill(), GRACE_MILLISECONDS);
  }

  dispose(): void {
    this.running.forEach((lam) => lam.kill());
  }
}
