using System.IO.Pipes;
using System.Threading.Channels;

namespace ScanStation.Scanning.Hosting;

/// <summary>
/// Where the helper calls the Windows service. Many drivers fail in a service's session, which has no desktop, so
/// the helper runs as whoever is logged on, and starts the scan hosts there, one at a time.
/// </summary>
internal sealed class HelperPipe : IDisposable
{
    public const string ServiceName = "scanstation-helper";

    private static readonly TimeSpan LongestSilence = TimeSpan.FromSeconds(30);

    private readonly NamedPipeServerStream pipe;
    private readonly CancellationTokenSource stopping = new();
    private volatile Call? call;

    public HelperPipe(string name)
    {
        pipe = GuardedPipe.Create(name, admitsLoggedOn: true);
        _ = Task.Run(ListenAsync);
    }

    public bool HasHelper => call is not null;

    public async Task<IStartedHost> StartAsync(HostProgram program, string pipeName)
    {
        var helper = call ?? throw ScanException.Of(ScanFault.NobodyLoggedOn);
        helper.Send(new HostMessage.StartHost(program.Kind, pipeName));
        return await helper.ReceiveAsync(answer => answer is not HostMessage.HostEnded) switch
        {
            HostMessage.HostStarted started => new HelpersHost(helper, started.ProcessId),
            HostMessage.Failed failed => throw new ScanException(failed.Fault, failed.Notice),
            _ => throw ScanException.Of(ScanFault.NobodyLoggedOn),
        };
    }

    public void Dispose()
    {
        stopping.Cancel();
        pipe.Dispose();
        stopping.Dispose();
    }

    private async Task ListenAsync()
    {
        var stop = stopping.Token;
        while (!stop.IsCancellationRequested)
        {
            var next = new Call(new HostChannel(pipe));
            try
            {
                await pipe.WaitForConnectionAsync(stop);
                call = next;
                while (true)
                {
                    await next.Answers.Writer.WriteAsync(await next.Link.ReceiveAsync(stop), stop);
                }
            }
            catch (IOException)
            {
                // Its user has logged off. The pipe is kept, so that nobody else can take its name.
                call = null;
                next.Answers.Writer.Complete();
                HangUp();
            }
        }
    }

    private void HangUp()
    {
        try
        {
            pipe.Disconnect();
        }
        catch (InvalidOperationException)
        {
            // The caller left before the call was taken.
        }
    }

    private sealed record Call(HostChannel Link)
    {
        public Channel<HostMessage> Answers { get; } = Channel.CreateBounded<HostMessage>(8);

        public void Send(HostMessage order)
        {
            try
            {
                Link.Send(order);
            }
            catch (Exception error) when (error is IOException or InvalidOperationException)
            {
                // The helper has gone, which the wait for its answer notices.
            }
        }

        /// <summary>Null if the helper goes, or stays silent.</summary>
        public async Task<HostMessage?> ReceiveAsync(Func<HostMessage, bool> isAwaited)
        {
            using var deadline = new CancellationTokenSource(LongestSilence);
            try
            {
                return await Answers.Reader.ReadAllAsync(deadline.Token).FirstOrDefaultAsync(isAwaited, deadline.Token);
            }
            catch (OperationCanceledException)
            {
                return null;
            }
        }
    }

    private sealed record HelpersHost(Call Helper, int ProcessId) : IStartedHost
    {
        // The helper sends one message for each host, when that has ended.
        private readonly Task ended = Helper.Answers.Reader.WaitToReadAsync().AsTask();

        public Task WatchAsync(CancellationToken cancellation) => ended.WaitAsync(cancellation);

        public Task EndAsync(TimeSpan timeToClose)
        {
            Helper.Send(new HostMessage.EndHost(timeToClose));
            return Helper.ReceiveAsync(answer => answer is HostMessage.HostEnded);
        }
    }
}
