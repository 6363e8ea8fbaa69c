using System.Buffers;
using Microsoft.AspNetCore.Connections;

namespace Credibility.Api.Hosting;

/// <summary>Gives Kestrel 64 KB buffers. With its own 4 KB ones, a table's upload takes a system call for every 150 rows.</summary>
internal sealed class LargeBlocks : IMemoryPoolFactory<byte>
{
    private const int BlockBytes = 1 << 16;

    public MemoryPool<byte> Create(MemoryPoolOptions? options = null) => new Pool();

    private sealed class Pool : MemoryPool<byte>
    {
        public override int MaxBufferSize => BlockBytes;

        public override IMemoryOwner<byte> Rent(int minBufferSize = -1) => Shared.Rent(Math.Max(minBufferSize, BlockBytes));

        protected override void Dispose(bool disposing)
        {
            // The blocks belong to the shared pool.
        }
    }
}
