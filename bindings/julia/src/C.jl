"""
The whole C API. `C.f(inputs...)` calls `thomas_f`, throws a `ThomasError` if that fails, and
returns the outputs. Handles free themselves, and NULL is `nothing`.
"""
module C

using Libdl

"A failed call. `status` is a symbol such as `:time_limit`; a stopped `decompose` sets `partial`."
mutable struct ThomasError <: Exception
    status::Symbol
    message::String
    partial::Any
end

ThomasError(status::Symbol, message::AbstractString) = ThomasError(status, message, nothing)
Base.showerror(io::IO, error::ThomasError) = print(io, "ThomasError: ", error.message)

const STATUSES = [:syntax, :invalid, :unsupported, :too_large, :cancelled, :time_limit,
                  :memory_limit, :singular_point, :internal, :io, :wrong_result]

const LIBRARY = Ref(C_NULL)

function __init__()
    installed = normpath(@__DIR__, "..", "..", "..", "..", "..", "lib", "libthomas.so.0")
    path = get(ENV, "THOMAS_LIBRARY", isfile(installed) ? installed : "libthomas.so.0")
    library = dlopen(path; throw_error = false)
    if library === nothing
        error("cannot load $path; run `make install`, or set THOMAS_LIBRARY to the library's path")
    end
    LIBRARY[] = library
end

address(name::Symbol) = dlsym(LIBRARY[], Symbol(:thomas_, name))

mutable struct Handle{Kind}
    raw::Ptr{Cvoid}

    function Handle{Kind}(raw::Ptr{Cvoid}) where {Kind}
        free = address(Symbol(Kind, :_free))
        finalizer(handle -> ccall(free, Cvoid, (Ptr{Cvoid},), handle.raw), new{Kind}(raw))
    end
end

Base.unsafe_convert(::Type{Ptr{Cvoid}}, handle::Handle) = handle.raw
# A copy would free the handle a second time.
Base.deepcopy_internal(handle::Handle, ::IdDict) = handle

"Marks an output in a signature."
struct Out{T} end
struct LentString end

include("signatures.jl")

c_type(T::Type) = T
c_type(::Type{<:Handle}) = Ptr{Cvoid}
c_type(::Type{Ptr{T}}) where {T<:Handle} = Ptr{Ptr{Cvoid}}
c_type(::Type{<:Union{String,LentString}}) = Ptr{UInt8}
c_type(::Type{Out{T}}) where {T} = Ptr{c_type(T)}

take(::Type, value) = value
take(T::Type{<:Handle}, raw) = raw == C_NULL ? nothing : T(raw)
take(::Type{LentString}, raw) = unsafe_string(raw)
function take(::Type{String}, raw)
    text = unsafe_string(raw)
    ccall(address(:string_free), Cvoid, (Ptr{UInt8},), raw)
    text
end

function check(status::Cint, raw::Ptr{Cvoid})
    status == THOMAS_OK && return
    failure = Handle{:error}(raw)
    message = GC.@preserve failure begin
        unsafe_string(ccall(address(:error_message), Cstring, (Ptr{Cvoid},), failure))
    end
    throw(ThomasError(get(STATUSES, status, :internal), message))
end

version() = VersionNumber(unsafe_string(ccall(address(:version), Cstring, ())))
cancel_token_cancel(token::Handle{:cancel_token}) =
    ccall(address(:cancel_token_cancel), Cvoid, (Ptr{Cvoid},), token)

for (name, types) in SIGNATURES
    parameters = [Symbol(:x, i) for i in eachindex(types)]
    inputs = [T <: Handle ? :($x::$T) : x for (x, T) in zip(parameters, types) if !(T <: Out)]
    outputs = [(x, T.parameters[1]) for (x, T) in zip(parameters, types) if T <: Out]
    results = [:(take($T, $x[])) for (x, T) in outputs]
    c_types = Expr(:tuple, map(c_type, types)..., Ptr{Ptr{Cvoid}})
    # The calls that take options can run long, so they leave Julia's thread free. Code on the
    # helper thread must not allocate, so it gets the function's address from a constant.
    invocation = if Handle{:options} in types && !(name in (:job_start, :branch_new, :stream_new))
        target = Symbol(name, :_address)
        @eval const $target = Ref(C_NULL)
        :($target[] = address($(QuoteNode(name)));
          @threadcall($target[], Cint, $c_types, $(parameters...), failure))
    else
        :(ccall(address($(QuoteNode(name))), Cint, $c_types, $(parameters...), failure))
    end
    @eval function $name($(inputs...))
        $((:($x = Ref{$(c_type(T))}()) for (x, T) in outputs)...)
        failure = Ref(C_NULL)
        GC.@preserve $(parameters...) begin
            status = $invocation
            check(status, failure[])
            $(isempty(results) ? nothing : length(results) == 1 ? results[1] : Expr(:tuple, results...))
        end
    end
end

end
