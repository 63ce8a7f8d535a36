export default function receive(_request, response) {
  response.status(204).end();
}
