// Values of libraries' classes through six serializers: what real Java does, and what check and the audit say.
import { cpSync } from 'node:fs';
import { join } from 'node:path';
import { isProblem } from '../../src/model/findings';
import { redisLens } from '../support/cli';
import { writeFiles } from '../support/project-files';
import { PROJECT } from './compiled-java';

const PACKAGE = 'src/main/java/com/example/compiled/libraries';

/** One line for each trip, so that a finding's line tells its trip. */
function storeOf(trips) {
  const templates = [...new Set(trips.map(({ template }) => template))];
  const fields = templates.map((name) => `@jakarta.annotation.Resource RedisTemplate<String, Object> ${name};`);
  const methods = trips.map(({ template, value, type }) => {
    const [values, key] = [`${template}.opsForValue()`, `"${template}:${value}:1"`];
    const body = `${values}.set(${key}, value); return (${type}) ${values}.get(${key});`;
    return `${type} ${template}_${value}(${type} value) { ${body} }`;
  });
  const head = 'package com.example.compiled.libraries; import org.springframework.data.redis.core.RedisTemplate;';
  return `${head} @org.springframework.stereotype.Service class Store { ${fields.join(' ')}\n${methods.join('\n')}\n}`;
}

export function realTrips(output) {
  const trips = [...output.matchAll(/^TRIP (.*)/gm)].map(([, json]) => JSON.parse(json));
  return trips
    .map((trip) => ({ ...trip, key: `${trip.template}:${trip.value}` }))
    .sort((a, b) => (a.key < b.key ? -1 : 1));
}

/** Adds `checked` and `audited`, the warnings on each trip, and `reads`, the audit's verdict. */
export async function judgedTrips(trips, uri, folder) {
  for (const path of ['pom.xml', PACKAGE]) cpSync(join(PROJECT, path), join(folder, path), { recursive: true });
  writeFiles(folder, { [`${PACKAGE}/Store.java`]: storeOf(trips) });
  const check = JSON.parse((await redisLens(['check', folder, '--json'])).stdout);
  const audit = JSON.parse((await redisLens(['audit', uri, '--workspace', folder, '--json'])).stdout);
  const judged = trips.map((trip, index) => {
    const isOfTrip = ({ pattern }) => pattern.startsWith(`${trip.key}:`);
    const isAtTrip = ({ file, line }) => file.endsWith('Store.java') && line === index + 2;
    const { reads } = audit.groups.find(isOfTrip) ?? {};
    return {
      ...trip,
      checked: check.findings.filter((one) => isProblem(one) && [one, ...one.related].some(isAtTrip)),
      audited: audit.findings.filter((one) => isProblem(one) && isOfTrip(one)),
      reads: reads && ['unreadable', 'readable', 'unjudged'].find((word) => reads[word] > 0),
    };
  });
  return { judged, check, audit };
}
