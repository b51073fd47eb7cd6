# Systems one at a time.

struct Stream
    input::Result{:system}
    options::Vector
end

"""
    eachsystem(arguments of decompose...; options...)

An iterator that finds the simple systems as they are asked for, so `isempty` stops at the first.
The limits hold for the search for each. The systems are not merged.
"""
function eachsystem(arguments...; keywords...)
    input, options = problem(arguments...; keywords...)
    options_handle(; options...) # A bad option is to fail here, and not in the loop.
    Stream(input, options)
end

Base.IteratorSize(::Type{Stream}) = Base.SizeUnknown()
Base.eltype(::Type{Stream}) = SimpleSystem

Base.iterate(s::Stream) = iterate(s, C.stream_new(s.input.handle, options_handle(; s.options...)))
function Base.iterate(s::Stream, stream::Handle{:stream})
    system = interruptibly(C.stream_next, stream; s.options...)
    system === nothing ? nothing : (part(s.input, system), stream)
end
