#![no_main]

flexplc_fuzz::target!(flexplc_robustness::page::check);
