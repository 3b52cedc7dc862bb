//! From files and to files: the page's reading and writing, and the npm package's `solve`.

mod package;
mod reading;
mod writing;
