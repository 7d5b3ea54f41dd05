// Runs in Wine, where Node cannot use a Linux pipe. It starts a program with Windows pipes, and joins them to a socket.
import { spawn } from 'node:child_process';
import { connect } from 'node:net';

const [port, cwd, ...args] = process.argv.slice(2);
const socket = connect({ port: Number(port), host: '127.0.0.1' });
const child = spawn(process.execPath, args, { cwd });
socket.pipe(child.stdin);
for (const output of [child.stdout, child.stderr]) output.pipe(socket, { end: false });
socket.on('close', () => child.kill());
child.on('close', (status) => socket.end(() => process.exit(status)));
