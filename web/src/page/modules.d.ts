// What the bundler supplies.

declare module "*.lam" {
  const text: string;
  export default text;
}

/** TeaVM's loader. */
declare module "wasm-loader" {
  export function load(bytes: Uint8Array): Promise<{
    exports: {
      answer(question: object, progress: (json: string) => void): string;
    };
  }>;
}
