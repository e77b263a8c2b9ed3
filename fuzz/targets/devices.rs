#![no_main]

flexplc_fuzz::target!(flexplc_robustness::devices::check);
