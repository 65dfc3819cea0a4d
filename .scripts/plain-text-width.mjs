// Stands in for `string-width` in the bundle. yargs measures only our help, which is plain ASCII, and the tables and
// segmenters of that package take longer to set up than a small check takes.
export default (text) => text.length;
