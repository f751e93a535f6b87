// What wasm-bindgen makes of src/bin/page/main.rs, as app/page.js.

export default function load(options: { module_or_path: WebAssembly.Module }): Promise<unknown>;
export function show(): void;
export function answer(request: Uint8Array): Uint8Array[];
