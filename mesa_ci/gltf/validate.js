// Prints a glTF file's errors and warnings, and fails if it has any: node validate.js FILE
'use strict';
const {readFileSync} = require('fs');
const {validateBytes} = require('gltf-validator');

/** @typedef {{severity: number, code: string, pointer?: string, message: string}} Issue */

/** @type {string} */
const path = process.argv[2];
/** @type {number} */
const warning = 1;

validateBytes(new Uint8Array(readFileSync(path))).then(
    (/** @type {{issues: {messages: Issue[]}}} */ report) => {
      for (const issue of report.issues.messages.filter((each) => each.severity <= warning)) {
        console.log(`${path}: ${issue.code} at ${issue.pointer}: ${issue.message}`);
        process.exitCode = 1;
      }
    });
