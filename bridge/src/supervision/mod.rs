//! Serves the running program's located variables to a supervision tool, by Modbus TCP and UDP.

mod map;
mod mirror;
mod service;

use std::net::{SocketAddr, TcpListener, UdpSocket};
use std::sync::Arc;
use std::time::Duration;
use std::{fmt, io};

use flexplc_protocol::Image;
use tokio::io::{AsyncReadExt, AsyncWriteExt};
use tokio::net::TcpStream;
use tokio::task::JoinSet;

pub use self::mirror::Mirror;
pub use self::service::Service;
use self::service::{HEADER, LARGEST_FRAME, frame_length};
use crate::WordOrder;

const MOST_CONNECTIONS: usize = 32;
/// Frees the place of a tool that has lost its cable.
const LONGEST_SILENCE: Duration = Duration::from_secs(300);

pub struct ModbusServer {
    tcp: TcpListener,
    udp: UdpSocket,
    address: SocketAddr,
    pub word_order: WordOrder,
    pub is_writable: bool,
}

impl ModbusServer {
    /// Takes the same port for both. It starts read-only.
    pub fn bind(address: SocketAddr) -> io::Result<Self> {
        let tcp = TcpListener::bind(address)?;
        let address = tcp.local_addr()?;
        let udp = UdpSocket::bind(address)?;
        Ok(Self { tcp, udp, address, word_order: WordOrder::default(), is_writable: false })
    }

    pub fn address(&self) -> SocketAddr {
        self.address
    }

    pub(crate) async fn serve<F>(self, mirror: Mirror, forward: F) -> io::Result<()>
    where
        F: Fn(Image) -> bool + Send + Sync + 'static,
    {
        let Self { tcp, udp, word_order, is_writable, .. } = self;
        tcp.set_nonblocking(true)?;
        udp.set_nonblocking(true)?;
        let tcp = tokio::net::TcpListener::from_std(tcp)?;
        let udp = tokio::net::UdpSocket::from_std(udp)?;
        let service = Arc::new(Service { mirror, word_order, is_writable, forward });
        let mut connections = JoinSet::new();
        let mut datagram = [0; LARGEST_FRAME];
        // One tool's trouble is no reason to stop serving the others, so errors are passed over.
        loop {
            tokio::select! {
                accepted = tcp.accept() => {
                    while connections.try_join_next().is_some() {}
                    if let (Ok((stream, _)), ..MOST_CONNECTIONS) = (accepted, connections.len()) {
                        connections.spawn(attend(stream, Arc::clone(&service)));
                    }
                }
                received = udp.recv_from(&mut datagram) => {
                    let Ok((length, tool)) = received else { continue };
                    if let Some(answer) = service.answer(&datagram[..length]) {
                        _ = udp.send_to(&answer, tool).await;
                    }
                }
            }
        }
    }
}

async fn attend(
    mut stream: TcpStream,
    service: Arc<Service<impl Fn(Image) -> bool>>,
) -> io::Result<()> {
    stream.set_nodelay(true)?;
    let mut frame = [0; LARGEST_FRAME];
    loop {
        let exchange = async {
            stream.read_exact(&mut frame[..HEADER]).await?;
            let length = frame_length(&frame).ok_or(io::ErrorKind::InvalidData)?;
            stream.read_exact(&mut frame[HEADER..length]).await?;
            stream.write_all(&service.answer(&frame[..length]).unwrap_or_default()).await
        };
        tokio::time::timeout(LONGEST_SILENCE, exchange).await??;
    }
}

impl fmt::Display for ModbusServer {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let rights = if self.is_writable { "%M is writable" } else { "read-only" };
        write!(f, "Modbus TCP and UDP are at {} ({rights})", self.address)
    }
}
