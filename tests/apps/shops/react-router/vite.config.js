import react from "@vitejs/plugin-react";

function receiveMessages({ middlewares }) {
  middlewares.use("/api/messages", (_request, response) => response.writeHead(204).end());
}

export default {
  plugins: [react(), { name: "messages", configureServer: receiveMessages, configurePreviewServer: receiveMessages }],
  optimizeDeps: { include: ["react-dom/client", "react-router", "react-router/dom"] },
  build: { sourcemap: true },
};
