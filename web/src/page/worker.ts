// Runs the language. Its first message is the WebAssembly, packed, and the others are questions.
import { load } from "wasm-loader";
import type { Notice, Question } from "./protocol.ts";

const post = (notice: Notice) => postMessage(notice);

async function start(base64: string) {
  const text = atob(base64);
  const packed = new Uint8Array(text.length);
  for (let i = 0; i < text.length; i++) {
    packed[i] = text.charCodeAt(i);
  }
  const stream = new Response(packed).body?.pipeThrough(new DecompressionStream("gzip"));
  return (await load(new Uint8Array(await new Response(stream).arrayBuffer()))).exports;
}

onmessage = ({ data }: MessageEvent<string>) => {
  const language = start(data);
  onmessage = async ({ data: question }: MessageEvent<Question>) => {
    const ready = await language.catch((error) => post({ kind: "unfit", text: String(error) }));
    if (ready) {
      post({ kind: "started" });
      try {
        const reply = ready.answer(question, (text) => post({ kind: "progress", text }));
        post({ kind: "reply", text: reply });
      } catch (error) {
        console.error(error instanceof Error ? error.stack : error);
        post({ kind: "failure", text: String(error) });
      }
    }
  };
};
