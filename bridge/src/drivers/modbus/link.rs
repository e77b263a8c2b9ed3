//! The way to a module, and one request along it.

use std::io;
use std::net::{Ipv4Addr, Ipv6Addr, SocketAddr};
use std::panic::{self, AssertUnwindSafe};
use std::pin::Pin;
use std::sync::{Arc, Mutex, PoisonError};
use std::task::{self, Poll};
use std::time::Duration;

use serde::Deserialize;
use tokio::io::{AsyncRead, AsyncWrite, ReadBuf};
use tokio::net::{TcpStream, UdpSocket, lookup_host};
use tokio::runtime::Runtime;
use tokio_modbus::client::{Client, Context, rtu, tcp};
use tokio_modbus::slave::SlaveContext;
use tokio_modbus::{ExceptionCode, Request, Response, Slave};
use tokio_serial::{ClearBuffer, SerialPort, SerialStream, StopBits};

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Route {
    Tcp(String),
    Udp(String),
    Serial { path: String, baud: u32, parity: Parity, has_two_stop_bits: bool },
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Deserialize)]
#[serde(rename_all = "lowercase")]
pub enum Parity {
    #[default]
    None,
    Even,
    Odd,
}

#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
pub enum Trouble {
    #[error("cannot be reached: {0}")]
    Unreachable(String),
    #[error("did not answer in time")]
    Timeout,
    #[error("hung up, or its answer made no sense")]
    Garbled,
    #[error("refused {subject} with exception {} ({code})", u8::from(*code))]
    Refused { subject: String, code: ExceptionCode },
}

/// Connects when first used, and again after any trouble.
#[derive(Clone)]
pub struct Link(Arc<Mutex<Line>>);

struct Line {
    route: Route,
    client: Option<Context>,
    runtime: Runtime,
}

impl Link {
    pub fn new(route: Route) -> io::Result<Self> {
        let runtime = tokio::runtime::Builder::new_current_thread().enable_all().build()?;
        Ok(Self(Arc::new(Mutex::new(Line { route, client: None, runtime }))))
    }

    pub(super) fn call(
        &self,
        unit: u8,
        request: Request<'_>,
        timeout: Duration,
    ) -> Result<Result<Response, ExceptionCode>, Trouble> {
        let mut line = self.0.lock().unwrap_or_else(PoisonError::into_inner);
        let Line { route, client, runtime } = &mut *line;
        // It is put back only after a sound answer, so a late one is never taken for the next.
        let held = client.take();
        let exchange = async {
            let mut client = match held {
                Some(client) => client,
                None => connect(route).await.map_err(|it| Trouble::Unreachable(it.to_string()))?,
            };
            client.set_slave(Slave(unit));
            if let Route::Serial { baud, .. } = route {
                tokio::time::sleep(silence(*baud)).await;
            }
            let answer = client.call(request).await.map_err(|_| Trouble::Garbled)?;
            Ok((client, answer))
        };
        // tokio-modbus indexes past the end of an answer that is shorter than it says.
        let outcome = panic::catch_unwind(AssertUnwindSafe(|| {
            runtime.block_on(async { tokio::time::timeout(timeout, exchange).await })
        }));
        let (kept, answer) =
            outcome.map_err(|_| Trouble::Garbled)?.unwrap_or(Err(Trouble::Timeout))?;
        *client = Some(kept);
        Ok(answer)
    }
}

/// On a serial line, three and a half characters of silence part one frame from the next.
fn silence(baud: u32) -> Duration {
    Duration::from_secs(39) / baud.clamp(1, 19_200)
}

async fn connect(route: &Route) -> io::Result<Context> {
    match route {
        Route::Tcp(host) => {
            let stream = TcpStream::connect(host).await?;
            stream.set_nodelay(true)?;
            Ok(tcp::attach(stream))
        }
        Route::Udp(host) => {
            let peer = lookup_host(host).await?.next().ok_or(io::ErrorKind::NotFound)?;
            let own = match peer {
                _ if peer.ip().is_loopback() => SocketAddr::new(peer.ip(), 0),
                SocketAddr::V4(_) => (Ipv4Addr::UNSPECIFIED, 0).into(),
                SocketAddr::V6(_) => (Ipv6Addr::UNSPECIFIED, 0).into(),
            };
            let socket = UdpSocket::bind(own).await?;
            socket.connect(peer).await?;
            Ok(tcp::attach(Datagrams(socket)))
        }
        Route::Serial { path, baud, parity, has_two_stop_bits } => {
            let parity = match parity {
                Parity::None => tokio_serial::Parity::None,
                Parity::Even => tokio_serial::Parity::Even,
                Parity::Odd => tokio_serial::Parity::Odd,
            };
            let stop_bits = if *has_two_stop_bits { StopBits::Two } else { StopBits::One };
            let port = tokio_serial::new(path, *baud).parity(parity).stop_bits(stop_bits);
            let stream = SerialStream::open(&port)?;
            // RTU numbers no frame, so one late answer would be taken for each next one in turn.
            stream.clear(ClearBuffer::Input)?;
            Ok(rtu::attach(stream))
        }
    }
}

/// Modbus over UDP is Modbus over TCP with one frame in each datagram.
#[derive(Debug)]
struct Datagrams(UdpSocket);

impl AsyncRead for Datagrams {
    fn poll_read(
        self: Pin<&mut Self>,
        context: &mut task::Context<'_>,
        buffer: &mut ReadBuf<'_>,
    ) -> Poll<io::Result<()>> {
        self.0.poll_recv(context, buffer)
    }
}

impl AsyncWrite for Datagrams {
    fn poll_write(
        self: Pin<&mut Self>,
        context: &mut task::Context<'_>,
        frame: &[u8],
    ) -> Poll<io::Result<usize>> {
        self.0.poll_send(context, frame)
    }

    fn poll_flush(self: Pin<&mut Self>, _: &mut task::Context<'_>) -> Poll<io::Result<()>> {
        Poll::Ready(Ok(()))
    }

    fn poll_shutdown(self: Pin<&mut Self>, _: &mut task::Context<'_>) -> Poll<io::Result<()>> {
        Poll::Ready(Ok(()))
    }
}
