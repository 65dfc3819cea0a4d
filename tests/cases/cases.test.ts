// Runs every Python case in this folder.
import { findCases } from "../support/case-files";
import { testCases } from "../support/test-cases";

testCases(findCases(__dirname));
