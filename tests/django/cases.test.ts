// Runs the cases that need Django and its stubs.
import { djangoCases } from "../support/django";
import { testCases } from "../support/test-cases";

testCases(djangoCases());
