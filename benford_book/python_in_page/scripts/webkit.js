// Two repairs for Safari's engine. The page's worker and JupyterLite's both begin with this.
if (/AppleWebKit/.test(navigator.userAgent) && !/Chrome/.test(navigator.userAgent)) {
  // Pyodide 0.27 avoids a crash of Safari only where the platform is an iPhone or iPad, but iPads
  // say that they are Macs (Pyodide's issue 5670). A worker cannot tell the two apart.
  Object.defineProperty(navigator, "platform", { value: "iPad" });
  // Now and then WebKit does not wake a worker whose WebAssembly has compiled. Any timer does.
  setInterval(() => {}, 200);
}
