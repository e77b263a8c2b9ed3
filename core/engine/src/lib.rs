//! The typed IR of FlexPLC and the scan engine that runs it.
