import { expect, test } from 'vitest';
import { mapLimited } from '../../bucket/retrying.ts';
import { LocalStateMachine } from '../../infra/local/state-machine.ts';
import { useCloud } from '../support/cloud.ts';

const bench = useCloud();

// The definition, the listing and the summary are the real ones. A station's own step is played by one real answer, with its index.
test("the state's payload stays under 256 KiB at 2,000 stations with the longest names", async () => {
  const { cloud } = bench;
  cloud.onObjectEvent = () => {};
  const ids = Array.from({ length: 2000 }, (_, index) => String(index).padStart(150, 's'));
  await mapLimited(ids, 8, (id) => cloud.store.write(`stations/${id}/station.json`, '{'));
  let answer: Promise<string>;
  const seen = new Set();
  const invoke = async (arn, payload) => {
    const lambda = cloud.functions.find((found) => found.arn === arn);
    if (!arn.includes('YearlyStation')) return lambda.invoke(payload);
    const { index } = JSON.parse(payload);
    seen.add(index);
    answer ??= lambda.invoke(payload);
    return JSON.stringify({ ...JSON.parse(await answer), index });
  };
  const definition = cloud.deployment.resources('AWS::StepFunctions::StateMachine').find(({ arn }) => arn.includes('Yearly'));
  const machine = new LocalStateMachine(definition, invoke);
  const { status, output } = await machine.start('large', '{"years": [2020]}');
  expect([status, seen.size, output.years[0].counts.stations]).toEqual(['SUCCEEDED', 2000, 2000]);
  expect(machine.largestPayload).toBeLessThan(16 * 1024);
  // The Map gathers one output of each station's execution before it discards them.
  expect(JSON.parse(definition.properties.DefinitionString).States.EachStation.ItemProcessor.States.StationEnded.Result).toBe(1);
});
