// Preloading needs a document, and the test runs the bundle in Node.
export default { build: { modulePreload: false } };
