//! The answer to one Modbus frame, whether it came by TCP or by UDP.

use std::ops::Range;

use flexplc_protocol::Image;
use tokio_modbus::bytes::Bytes;
use tokio_modbus::{ExceptionCode, Request};

use super::map::{self, MEMORY};
use super::mirror::{Mirror, Reflection};
use crate::WordOrder;

/// Transaction, protocol and length. The unit is the first byte that the length counts.
pub(super) const HEADER: usize = 6;
pub(super) const LARGEST_FRAME: usize = 260;
const MOST_READ: u16 = 125;

/// `forward` hands writes to the program, and says whether it could.
pub struct Service<F> {
    pub mirror: Mirror,
    pub word_order: WordOrder,
    pub is_writable: bool,
    pub forward: F,
}

/// The length of the frame that has this header, if it is Modbus.
pub(super) fn frame_length(header: &[u8]) -> Option<usize> {
    let &[_, _, 0, 0, 0, length @ 2..=254, ..] = header else { return None };
    Some(HEADER + usize::from(length))
}

impl<F: Fn(Image) -> bool> Service<F> {
    /// Every unit is answered alike. What is not a frame gets no answer.
    pub fn answer(&self, frame: &[u8]) -> Option<Vec<u8>> {
        frame_length(frame).filter(|&length| length == frame.len())?;
        let (header, request) = frame.split_at(HEADER + 1);
        let reply = self.reply(request).unwrap_or_else(|code| vec![request[0] | 0x80, code.into()]);
        let mut frame = [header, &reply].concat();
        frame[HEADER - 1] = reply.len() as u8 + 1;
        Some(frame)
    }

    fn reply(&self, pdu: &[u8]) -> Result<Vec<u8>, ExceptionCode> {
        // tokio-modbus trusts the counts in a request, so it gets only those that add up.
        match *pdu {
            [3 | 4, ..] => {}
            [6 | 22, ..] | [16, _, _, 0, 1..=123, ..] if self.is_writable => {}
            [16, ..] if self.is_writable => return Err(ExceptionCode::IllegalDataValue),
            _ => return Err(ExceptionCode::IllegalFunction),
        }
        let request = Request::try_from(Bytes::copy_from_slice(pdu));
        let request = request.map_err(|_| ExceptionCode::IllegalDataValue)?;
        let reply = self.mirror.look(|image| self.carry_out(request, pdu, image));
        reply.unwrap_or(Err(ExceptionCode::ServerDeviceFailure))
    }

    fn carry_out(
        &self,
        request: Request<'_>,
        pdu: &[u8],
        image: &mut Reflection,
    ) -> Result<Vec<u8>, ExceptionCode> {
        match request {
            Request::ReadHoldingRegisters(first, count)
            | Request::ReadInputRegisters(first, count) => {
                let registers = span(first, count.into());
                if !(1..=MOST_READ).contains(&count) {
                    return Err(ExceptionCode::IllegalDataValue);
                } else if !map::exist(&registers) {
                    return Err(ExceptionCode::IllegalDataAddress);
                }
                let words = image.read(registers, self.word_order).into_iter();
                Ok([pdu[0], 2 * count as u8]
                    .into_iter()
                    .chain(words.flat_map(u16::to_be_bytes))
                    .collect())
            }
            Request::WriteSingleRegister(at, word) => {
                self.write(image, at, &[word]).map(|()| pdu.into())
            }
            Request::WriteMultipleRegisters(first, words) => {
                self.write(image, first, &words).map(|()| pdu[..5].into())
            }
            Request::MaskWriteRegister(at, kept, set) => {
                let word = image.expected(at.into(), self.word_order) & kept | set & !kept;
                self.write(image, at, &[word]).map(|()| pdu.into())
            }
            _ => Err(ExceptionCode::IllegalFunction),
        }
    }

    /// Only %M: inputs are the machine's, and outputs the program's.
    fn write(
        &self,
        image: &mut Reflection,
        first: u16,
        words: &[u16],
    ) -> Result<(), ExceptionCode> {
        if !map::covers(&MEMORY, &span(first, words.len())) {
            return Err(ExceptionCode::IllegalDataAddress);
        }
        let writes = image.write(first.into(), words, self.word_order);
        if writes.is_empty() {
            return Err(ExceptionCode::IllegalDataAddress);
        }
        (self.forward)(writes).then_some(()).ok_or(ExceptionCode::ServerDeviceBusy)
    }
}

fn span(first: u16, count: usize) -> Range<u32> {
    first.into()..u32::from(first) + count as u32
}

#[cfg(test)]
mod tests {
    use std::cell::RefCell;

    use proptest::prelude::*;
    use proptest::test_runner::RngSeed;

    use super::*;

    const PI: u32 = 0x4049_0FDB;

    fn image(values: &[(&str, u32)]) -> Image {
        values.iter().map(|&(address, value)| (address.to_owned(), value)).collect()
    }

    fn running(writes: &RefCell<Vec<Image>>) -> Service<impl Fn(Image) -> bool> {
        let mirror = Mirror::default();
        let memory = [("%MW0", 0x21), ("%MD100", PI), ("%MX1850.3", 1), ("%MX1850.4", 0)];
        let io = [("%IW2", 7), ("%IX1.0", 1), ("%QW1", 9), ("%IW256", 5), ("%QW256", 6)];
        mirror.publish(true, image(&[&memory[..], &io].concat()));
        let forward = |values| {
            writes.borrow_mut().push(values);
            true
        };
        Service { mirror, word_order: WordOrder::LowFirst, is_writable: true, forward }
    }

    fn ask(service: &Service<impl Fn(Image) -> bool>, function: u8, words: &[u16]) -> Vec<u8> {
        let pdu = [function].into_iter().chain(words.iter().flat_map(|word| word.to_be_bytes()));
        service.reply(&Vec::from_iter(pdu)).unwrap_or_else(|code| vec![0x80, code.into()])
    }

    #[test]
    fn variables_are_where_the_map_puts_them() {
        let writes = RefCell::default();
        let mut service = running(&writes);
        assert_eq!(ask(&service, 3, &[12288, 2]), [3, 4, 0, 0x21, 0, 0]);
        assert_eq!(ask(&service, 4, &[1, 2]), [4, 4, 0, 1, 0, 7]);
        for (register, value) in [(513, 9), (768, 5), (256, 6), (14138, 8)] {
            assert_eq!(ask(&service, 3, &[register, 1]), [3, 2, 0, value]);
        }
        assert_eq!(ask(&service, 3, &[12488, 2]), [3, 4, 0x0F, 0xDB, 0x40, 0x49]);
        assert_eq!(ask(&service, 3, &[12489, 1]), [3, 2, 0x40, 0x49]);
        service.word_order = WordOrder::HighFirst;
        assert_eq!(ask(&service, 3, &[12488, 2]), [3, 4, 0x40, 0x49, 0x0F, 0xDB]);
    }

    #[test]
    fn writes_build_on_each_other_but_are_not_read_back_before_the_program_has_them() {
        let writes = RefCell::default();
        let service = running(&writes);
        ask(&service, 6, &[12488, 1]);
        ask(&service, 6, &[12489, 2]);
        ask(&service, 22, &[12288, !0x10, 0x10]);
        ask(&service, 6, &[14138, 0x10]);
        let expected = [
            image(&[("%MD100", 0x4049_0001)]),
            image(&[("%MD100", 0x0002_0001)]),
            image(&[("%MW0", 0x31)]),
            image(&[("%MX1850.3", 0), ("%MX1850.4", 1)]),
        ];
        assert_eq!(*writes.borrow(), expected);
        assert_eq!(ask(&service, 3, &[12288, 1]), [3, 2, 0, 0x21]);
    }

    #[test]
    fn each_fault_has_its_exception() {
        let writes = RefCell::default();
        let mut service = running(&writes);
        assert_eq!(ask(&service, 1, &[0, 1]), [0x80, 1]);
        for (function, words) in [(3, [1023, 2]), (3, [65535, 9]), (6, [513, 1]), (6, [12289, 1])] {
            assert_eq!(ask(&service, function, &words), [0x80, 2], "{words:?}");
        }
        assert_eq!(ask(&service, 3, &[0, 126]), [0x80, 3]);
        assert_eq!(ask(&service, 16, &[12288, 0x8000, 0]), [0x80, 3]);
        service.is_writable = false;
        assert_eq!(ask(&service, 6, &[12288, 1]), [0x80, 1]);
        service.mirror.withdraw();
        service.mirror.publish(false, image(&[("%MW0", 1)]));
        assert_eq!(ask(&service, 3, &[12288, 1]), [0x80, 4]);
        assert!(writes.borrow().is_empty());
    }

    proptest! {
        #![proptest_config(ProptestConfig { rng_seed: RngSeed::Fixed(502), ..ProptestConfig::default() })]

        #[test]
        fn any_request_gets_a_well_framed_answer(
            function in prop_oneof![Just(3_u8), Just(6), Just(15), Just(16), Just(22), any::<u8>()],
            rest in prop::collection::vec(prop_oneof![0..4_u8, Just(0x30), any::<u8>()], 0..12),
        ) {
            let frame = [&[7, 9, 0, 0, 0, rest.len() as u8 + 2, 1, function], &rest[..]].concat();
            let answer = running(&RefCell::default()).answer(&frame).unwrap();
            prop_assert_eq!(frame_length(&answer), Some(answer.len()));
            prop_assert_eq!((&answer[..2], answer[7] & 0x7F), (&frame[..2], function & 0x7F));
        }
    }
}
