//! A static server for the page, on the loopback address only.

use std::fs::File;
use std::net::{Ipv4Addr, TcpListener};
use std::path::{Component, Path, PathBuf};
use std::thread;

use anyhow::{Context, Result, anyhow};
use tiny_http::{Header, Request, Response, Server};

use crate::wasm::Settings;

const DEFAULT_PORT: u16 = 8080;

/// Tries the port, so that a busy one is reported before the build and not after it. With no
/// port given and the default one busy, any free port will do.
pub fn free_port(port: Option<u16>) -> Result<u16> {
    let bind = |port| TcpListener::bind((Ipv4Addr::LOCALHOST, port));
    let listener = match port {
        Some(port) => bind(port).with_context(|| format!("cannot listen on port {port}"))?,
        None => bind(DEFAULT_PORT).or_else(|_| bind(0))?,
    };
    Ok(listener.local_addr()?.port())
}

pub fn serve(port: u16) -> Result<()> {
    let public = [PathBuf::from("index.html"), "www".into(), Settings::read()?.out_dir];
    let server = Server::http((Ipv4Addr::LOCALHOST, port)).map_err(|error| anyhow!(error))?;
    println!("Wattspan is at http://{}/ (Ctrl-C stops it)", server.server_addr());
    for request in server.incoming_requests() {
        let path = public_path(request.url(), &public);
        thread::spawn(move || respond(request, path));
    }
    Ok(())
}

/// The file that a URL names, if it is part of the page.
fn public_path(url: &str, public: &[PathBuf]) -> Option<PathBuf> {
    let path = url.split('?').next()?.strip_prefix('/')?;
    let path = Path::new(if path.is_empty() { "index.html" } else { path });
    let stays_inside = path.components().all(|part| matches!(part, Component::Normal(_)));
    (stays_inside && public.iter().any(|root| path.starts_with(root))).then(|| path.to_owned())
}

fn respond(request: Request, path: Option<PathBuf>) -> std::io::Result<()> {
    let Some(path) = path.filter(|path| path.is_file()) else {
        return request.respond(Response::from_string("Not found").with_status_code(404));
    };
    let mut response = Response::from_file(File::open(&path)?);
    for header in [("Content-Type", media_type(&path)), ("Cache-Control", "no-store")] {
        response.add_header(Header::from_bytes(header.0, header.1).expect("headers are ASCII"));
    }
    request.respond(response)
}

fn media_type(path: &Path) -> &'static str {
    match path.extension().and_then(|extension| extension.to_str()) {
        Some("html") => "text/html; charset=utf-8",
        Some("js") => "text/javascript; charset=utf-8",
        Some("css") => "text/css; charset=utf-8",
        Some("wasm") => "application/wasm",
        Some("svg") => "image/svg+xml",
        _ => "application/octet-stream",
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn only_the_page_is_served() {
        let served = |url| public_path(url, &["index.html".into(), "www".into()]);
        assert_eq!(served("/?seed=1"), Some("index.html".into()));
        assert_eq!(served("/www/main.js"), Some("www/main.js".into()));
        for private in ["/Cargo.toml", "/www/../Cargo.toml", "//www/main.js", "/www2/main.js"] {
            assert_eq!(served(private), None, "{private}");
        }
    }
}
