require("navscope/polyfill");

const { userEvent } = require("@testing-library/user-event");

require("./suite.cjs")(require("navscope"), jest, require("@testing-library/dom"), userEvent);
