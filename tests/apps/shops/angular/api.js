/** The dev server's proxy is its one hook for answering a request, here without passing it on. */
export default {
  "/api/messages": {
    bypass(request, response) {
      response.writeHead(204).end();
      return request.url;
    },
  },
};
