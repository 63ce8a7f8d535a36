export default defineEventHandler(() => ({ received: true }));
