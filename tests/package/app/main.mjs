import * as toolkit from '@reduxjs/toolkit'
import * as library from 'redux-cascade'
import * as testing from 'redux-cascade/testing'
import runCascade from './runCascade.cjs'

await runCascade(toolkit, library, testing, process.argv[2])
