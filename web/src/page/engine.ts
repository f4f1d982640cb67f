// A worker that answers one question at a time. Only ending a worker can interrupt it.
import type { Answers, Message, Notice, Progress, Question, Reply } from "./protocol.ts";
import type { Settings } from "./settings.ts";
import { spawn } from "./spawn.ts";

/** Milliseconds that an outdated question may run on. Ending it means starting a new worker. */
const PATIENCE = 300;

interface Job {
  question: Question;
  progress: (progress: Progress) => void;
  done: (reply: Reply<never> | null) => void;
}

function failure(text: string, hint: string): Reply<never> {
  const error: Message = { severity: "error", text, hint, remedies: [], range: null, place: null };
  return { errors: [error], remarks: [] };
}

export class Engine {
  private worker: Worker | null = null;
  private running: Job | null = null;
  private waiting: Job | null = null;
  private startedAt: number | null = null;
  private timer = 0;

  /** Gives null if a later question or `stop` overtakes this one. */
  ask<Ask extends keyof Answers>(
    ask: Ask,
    settings: Settings & Partial<Question>,
    progress: Job["progress"] = () => {},
  ): Promise<Reply<Answers[Ask]> | null> {
    return new Promise((done) => {
      this.running?.done(null);
      this.waiting?.done(null);
      this.waiting = { question: { picture: "", ...settings, ask }, progress, done };
      this.advance();
    });
  }

  stop() {
    this.waiting?.done(null);
    this.waiting = null;
    if (this.running) {
      this.discard();
      this.finish(null);
    }
  }

  private discard() {
    this.worker?.terminate();
    this.worker = null;
  }

  private finish(reply: Reply<never> | null) {
    this.running?.done(reply);
    this.running = this.startedAt = null;
    this.advance();
  }

  private advance() {
    clearTimeout(this.timer);
    if (this.waiting && !this.running) {
      [this.running, this.waiting] = [this.waiting, null];
      this.worker ??= this.start();
      this.worker.postMessage(this.running.question);
    } else if (this.waiting && this.startedAt !== null) {
      const left = this.startedAt + PATIENCE - performance.now();
      this.timer = window.setTimeout(() => {
        this.discard();
        this.finish(null);
      }, left);
    }
  }

  private start() {
    const worker = spawn();
    worker.onmessage = ({ data }) => worker === this.worker && this.hear(data);
    worker.onerror = (event) =>
      worker === this.worker && this.hear({ kind: "unfit", text: event.message ?? "no worker" });
    return worker;
  }

  private hear(notice: Notice) {
    if (notice.kind === "started") {
      this.startedAt = performance.now();
      this.advance();
    } else if (notice.kind === "progress") {
      if (!this.waiting) {
        this.running?.progress(JSON.parse(notice.text));
      }
    } else if (notice.kind === "reply") {
      this.finish(JSON.parse(notice.text));
    } else {
      this.discard();
      this.finish(
        notice.kind === "unfit"
          ? failure(`this browser cannot start lam: ${notice.text}`, "it may be too old")
          : failure(`lam failed: ${notice.text}`, "if memory is not short, this is a bug in lam"),
      );
    }
  }
}
