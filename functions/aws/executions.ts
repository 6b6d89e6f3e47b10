/** Starts and counts executions of a state machine. */
import { ListExecutionsCommand, SFNClient, StartExecutionCommand } from '@aws-sdk/client-sfn';

const client = new SFNClient();

/** The names of the first thousand. The answer may be a moment old. */
export async function runningExecutions(stateMachineArn: string): Promise<string[]> {
  const { executions = [] } = await client.send(
    new ListExecutionsCommand({ stateMachineArn, statusFilter: 'RUNNING', maxResults: 1000 }),
  );
  return executions.map(({ name = '' }) => name);
}

/** Says whether an execution of this name is running now. Starting one that is, with the same input, succeeds and changes nothing. */
export async function startExecution(stateMachineArn: string, name: string, input: object): Promise<boolean> {
  try {
    await client.send(new StartExecutionCommand({ stateMachineArn, name, input: JSON.stringify(input) }));
    return true;
  } catch (error) {
    if (error instanceof Error && error.name === 'ExecutionAlreadyExists') return false;
    throw error;
  }
}
