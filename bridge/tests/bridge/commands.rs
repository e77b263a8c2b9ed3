use std::fs;
use std::process::Command;

use crate::client::Client;
use crate::stand_in::{CARD, StandIn};

#[test]
fn list_and_doctor_find_devices_and_what_stands_in_their_way() {
    let system = StandIn::with_card();
    system.add_card("0000:00:1f.0", "0x8086");
    system.put("sys/kernel/security/lockdown", "[none] integrity confidentiality\n");
    let (status, report) = system.run("doctor");
    assert_eq!((status, report.lines().count()), (0, 1));
    assert!(report.starts_with(CARD) && report.contains("nothing stands in the way"), "{report}");

    let attributes =
        [("idVendor", "1605"), ("idProduct", "0003"), ("busnum", "1"), ("devnum", "7")];
    for (name, value) in attributes {
        system.put(&format!("sys/bus/usb/devices/1-4/{name}"), value);
    }
    let listed = "\
--driver pci8255    --device 0000:03:00.0  a Tiger320 (a PCI8255, or a telephony card)
--driver usb-dio96  --device 1-4           USB-DIO-96
";
    assert_eq!(system.run("list"), (0, listed.to_owned()));

    system.put("sys/kernel/security/lockdown", "none [integrity] confidentiality\n");
    std::os::unix::fs::symlink("../../drivers/netjet", system.file(CARD, "driver")).unwrap();
    let (status, report) = system.run("doctor");
    assert_eq!(status, 1);
    for advice in
        ["blacklist netjet", "Secure Boot", "awaits its firmware", "usb/001/007 cannot be"]
    {
        assert!(report.contains(advice), "{advice}: {report}");
    }
    let (status, refusal) = system.run("--driver pci8255 --device 03:00.0 --port 0");
    assert!(status == 2 && refusal.contains("blacklist netjet"), "{refusal}");
    assert_eq!(fs::read(system.file(CARD, "resource0")).unwrap(), [0; 256]);
    assert_eq!(fs::read(system.file(CARD, "enable")).unwrap(), b"0\n");
}

#[test]
fn only_a_card_that_is_named_is_opened() {
    let system = StandIn::with_card();
    system.add_card("0000:00:1f.0", "0x8086");
    for (devices, cause) in [
        ("", "name the card with --device"),
        (" --device 0000:00:1f.0", "is not a Tiger320"),
        (" --device ../devices/0000:03:00.0", "there is no PCI device"),
        (" --device 03:00.0 --device 0000:03:00.0", "named twice"),
        (&" --device x".repeat(5), "at most 4 cards"),
    ] {
        let (status, error) = system.run(&format!("--driver pci8255 --port 0{devices}"));
        assert!(status == 2 && error.contains(cause), "{error}");
    }
    assert_eq!(system.register(CARD, 0xCC), 0);
}

#[test]
fn a_second_card_is_driven_through_its_own_file() {
    const SECOND: &str = "0000:04:00.0";
    let system = StandIn::with_card();
    system.add_card(SECOND, "0xe159");
    fs::write(system.file(SECOND, "enable"), "2\n").unwrap();
    let lamp = r#"{ name = "lamp", address = "%QX0.0", terminal = "PC5.6" }"#;
    system.put("two.toml", format!("version = 1\nlines = [{lamp}]"));
    let bridge = system
        .start(&format!("--driver pci8255 --device {CARD} --device {SECOND} --bench two.toml"));
    assert_eq!(
        [0x00, 0x02, 0x03, 0xDC].map(|at| system.register(CARD, at)),
        [0x30, 0x11, 0x10, 0x9B]
    );
    assert_eq!(system.register(SECOND, 0xDC), 0x93);
    let enabled =
        [CARD, SECOND].map(|card| fs::read_to_string(system.file(card, "enable")).unwrap());
    assert_eq!(enabled, ["1", "2\n"]);

    let mut client = Client::controller(&bridge.address, &bridge.code);
    client.switch_on("%QX0.0", || system.register(SECOND, 0xD8) == 0x40);
    assert_eq!(system.register(CARD, 0xD8), 0);
}

#[test]
fn wiring_prints_a_table_or_says_why_not() {
    let system = StandIn::with_card();
    let (status, table) = system.run("wiring");
    assert_eq!((status, table.matches("%IX").count(), table.matches("%QX").count()), (0, 9, 10));
    let (status, table) = system.run("wiring --inputs 72 --outputs 1 --cards 2");
    assert!(status == 0 && table.contains("PA4.0     output     output 1"), "{table}");
    let (status, error) = system.run("wiring --inputs 4 --outputs 92 --driver usb-dio96");
    assert!(status == 2 && error.contains("8 at a time"), "{error}");
    let (status, error) = system.run("wiring --bench missing.toml");
    assert!(status == 2 && error.starts_with("error: missing.toml: "), "{error}");
}

#[test]
fn a_base_address_is_hexadecimal_and_never_the_motherboards() {
    let read = |text| flexplc_bridge::system::base_address(text).ok();
    assert_eq!(["E800", "0xe800", " E800h"].map(read), [Some(0xE800); 3]);
    assert_eq!(["59392", "0xE8C0", "0x0000", "0x300", ""].map(read), [None; 5]);
}

#[test]
fn the_templates_are_bench_files_that_it_reads() {
    let system = StandIn::with_card();
    for (template, driver, terminal) in
        [("bench", "pci8255", "PA1.0"), ("remote-io", "modbus", "coil")]
    {
        let (status, text) = system.run(&format!("template {template}"));
        assert_eq!(status, 0);
        system.put("mine.toml", text);
        let (status, table) = system.run(&format!("wiring --driver {driver} --bench mine.toml"));
        assert!(status == 0 && table.contains(terminal), "{table}");
    }
}

#[test]
fn bash_completes_the_options_of_a_subcommand() {
    let (_, script) = StandIn::with_card().run("completions bash");
    let press_tab = "COMP_WORDS=(flexplc-bridge wiring --in); COMP_CWORD=2
        _flexplc__bridge flexplc-bridge --in wiring; echo $COMPREPLY";
    let bash = Command::new("bash").args(["-c", &(script + press_tab)]).output().unwrap();
    assert_eq!(String::from_utf8_lossy(&bash.stdout), "--inputs\n");
}
