export default {
  oxc: { jsx: { runtime: "automatic", importSource: "react" } },
  build: { sourcemap: true, reportCompressedSize: false },
};
