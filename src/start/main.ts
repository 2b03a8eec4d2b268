#!/usr/bin/env node
// The build puts a copy of this beside each program.
import { loadProgram } from './program.js';

void loadProgram(__dirname).main(process.argv.slice(2), (url) => import(url));
